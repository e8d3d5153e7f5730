def build = new GroovyClassLoader(getClass().classLoader).parseClass(new File(basedir, '../Build.groovy')).newInstance(folder: basedir)

['', '-Dlauncher.version=1.4.2'].each { launcher ->
    String log = build.passes("surefire:test -Dtest=PlainTest -Djunit.jupiter.extensions.autodetection.enabled=true $launcher")
    assert log.contains('Tests run: 1, Failures: 0, Errors: 0')
    assert !(log =~ /WARNING|Exception|NoSuchMethod|Belljar/)
}

assert build.passes('surefire:test -Dtest=PlainTest -Dbelljar.leaks=report').contains('the leak report needs JUnit Platform 1.8')
assert build.fails('surefire:test -Dtest=PlainTest -Dbelljar.leaks=fail').contains('the leak report needs JUnit Platform 1.8')
assert build.fails('surefire:test -Dtest=PlainTest -Dbelljar.hunt=true').contains('the hunt needs JUnit Platform 1.9')
assert build.fails('surefire:test').contains("@Deterministic on DiceTest: Belljar's extensions need JUnit Jupiter 5.12")

// This Surefire trims stack traces, and the note with them.
String current = '-Djunit.version=5.14.5 -Dlauncher.version=1.14.5'
String log = build.fails("surefire:test $current -Dbelljar.leaks=report -Dbelljar.seed=7")
assert log.count('belljar.seed=7 (configured)') == 1
assert log.count('Belljar found 1 leak') == 1
assert new File(basedir, 'target/surefire-reports/TEST-shop.DiceTest.xml').text.contains('belljar.seed=7 (configured)')

['-DtrimStackTrace=false', '-DforkCount=0'].each { option ->
    assert build.fails("surefire:test $current $option -Dbelljar.seed=7").count('belljar.seed=7 (configured)') == 1
}
assert build.fails("surefire:test $current -Dtest=DiceTest -Dbelljar.hunt=true").contains('DiceTest#rolls fails alone')
