def build = new GroovyClassLoader(getClass().classLoader).parseClass(new File(basedir, '../Build.groovy')).newInstance(folder: basedir)

assert build.passed('normal') == 2

assert build.failures('hunt').size() == 1
String finding = build.failures('hunt')[0]
assert finding.contains('TaxTest#canBeWaived breaks CartTest#addsTax')
assert finding =~ /through +Tax.percent: 20 -> 0/

build.replay(finding)
assert build.failures().size() == 1
assert build.failures()[0].contains('expected: <120> but was: <100>')

// What Windows gets: no character that its shells would act on.
assert build.fails('surefire:test -Dtest=CartTest#adds?ax -Dbelljar.hunt.replay=shop.TaxTest#canBe?aived,shop.CartTest#adds?ax')
        .contains('expected: <120> but was: <100>')

['-DforkCount=2', '-DreuseForks=false -Dmaven.test.redirectTestOutputToFile'].each { forks ->
    assert build.passes("surefire:test -Dbelljar.hunt=true $forks").contains('Run it with forkCount=1 and reuseForks=true.')
    assert !build.json('belljar/hunt.json').complete
}

assert build.fails('surefire:test -Dbelljar.hunt=true -Dsurefire.includeJUnit5Engines=junit-jupiter')
        .contains('belljar.hunt: the build leaves out the engine "belljar-hunt"')

// Surefire switches assertions on without -ea.
def broken = ['isBroken', 'isBrokenInAChild']
def failed = { run -> build.tests(run).findAll { !it.failure.isEmpty() }.collect { it.@name.text() }.sort() }
build.fails('surefire:test -Dtest=AssertsCheck -Dsurefire.reportNameSuffix=on')
assert failed('on') == broken
build.fails('surefire:test -Dtest=AssertsCheck -Dsurefire.reportNameSuffix=off -DenableAssertions=false')
assert failed('off') == ['expectsAnAssert']
build.fails('surefire:test -Dtest=AssertsCheck -Dbelljar.hunt=true')
assert build.json('belljar/hunt.json').findings*.victims.flatten().sort() == broken.collect { "shop.AssertsCheck#$it".toString() }
