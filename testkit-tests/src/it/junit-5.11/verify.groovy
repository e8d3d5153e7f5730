def build = new GroovyClassLoader(getClass().classLoader).parseClass(new File(basedir, '../Build.groovy')).newInstance(folder: basedir)

['5.10.3', '5.11.4'].each { junit ->
    String log = build.fails("surefire:test -Djunit.version=$junit -Dtest=InvoiceTest")
    assert log.contains("@Deterministic on InvoiceTest.fallsDue: Belljar's extensions need JUnit Jupiter 5.12 or later, but the class path has $junit.")
    assert !log.contains('IncompleteAnnotationException')
}
assert build.fails('surefire:test -Dtest=ReminderTest').contains("ClockExtension: Belljar's extensions need JUnit Jupiter 5.12")

// Jupiter 5.8 lacks a callback that the extensions implement.
['5.8.2', '5.11.4'].each { junit ->
    String log = build.passes("surefire:test -Djunit.version=$junit -Dtest=PlainTest -Dbelljar.leaks=fail -Djunit.jupiter.extensions.autodetection.enabled=true")
    assert log.contains('Belljar found 1 leak')
    assert log.contains('It can fail only tests of JUnit Jupiter 5.12 or later.')
}
assert build.fails('surefire:test -Djunit.version=5.8.2 -Dtest=PlainTest -Dbelljar.hunt=true').contains('the hunt needs JUnit Platform 1.9')

build.passes('surefire:test -Dtest=PlainTest -Dbelljar.hunt=true')
assert build.json('belljar/hunt.json').complete

String deterministic = 'surefire:test -Dtest=PlainTest -Dbelljar.deterministic=true -Djunit.jupiter.extensions.autodetection.enabled=true'
assert build.fails(deterministic).contains("belljar.deterministic: Belljar's extensions need JUnit Jupiter 5.12")
