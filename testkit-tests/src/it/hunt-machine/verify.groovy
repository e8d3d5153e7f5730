def build = new GroovyClassLoader(getClass().classLoader).parseClass(new File(basedir, '../Build.groovy')).newInstance(folder: basedir)

assert build.failures('hunt').size() == 1
String finding = build.failures('hunt')[0]
assert finding.contains('HeaderTest#isInCapitals fails with locale=tr-TR')

def report = build.json('belljar/hunt.json')
assert report.complete
assert report.notes.containsAll([
        'The build pins zone with user.timezone, so the hunt left it alone.',
        'The build pins charset with file.encoding, so the hunt left it alone.'])

build.replay(finding)
assert build.failures().size() == 1
assert build.failures()[0].contains('at shop.HeaderTest.isInCapitals(HeaderTest.java:')

// The overload that passes must not make the failure look like a flake.
build.fails('surefire:test -Dbelljar.hunt.machine=locale=tr-TR -Dsurefire.rerunFailingTestsCount=1')

build.passes('surefire:test -Dbelljar.hunt.with=locale=de-DE,line-separator=CRLF')
assert build.passed() == 4
