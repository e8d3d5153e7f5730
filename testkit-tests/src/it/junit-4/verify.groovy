def build = new GroovyClassLoader(getClass().classLoader).parseClass(new File(basedir, '../Build.groovy')).newInstance(folder: basedir)

assert build.passed() == 2
assert !new File(basedir, 'target/surefire-reports/TEST-shop.CartTest.xml').text.contains('junit-jupiter')
assert !(build.log() =~ /Belljar|Exception/)

assert build.passes('surefire:test -Dbelljar.leaks=report').contains('Belljar found 1 leak')
assert build.json('belljar/leaks.json').leaks.collect { [it.test, it.name] } == [['shop.TaxTest#canBeWaived', 'shop.tax']]

assert build.fails('surefire:test -Dbelljar.hunt=true -Dbelljar.hunt.budget=soon').contains('cannot read "soon" as a positive duration')

String log = build.fails('surefire:test -Dbelljar.hunt=true')
assert build.tests().findAll { !it.failure.isEmpty() }*.@name*.text() == ['TaxTest#canBeWaived breaks CartTest#addsTax']
assert build.json('belljar/hunt.json').complete
assert build.replay(log).contains('expected:<[2]0> but was:<[]0>')
