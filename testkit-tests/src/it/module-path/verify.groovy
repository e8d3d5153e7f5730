def build = new GroovyClassLoader(getClass().classLoader).parseClass(new File(basedir, '../Build.groovy')).newInstance(folder: basedir)

assert build.passed() == 25
assert build.json('belljar/leaks.json').leaks.collect { [it.test, it.name] } == [['shop.LeakingTest#leavesAProperty', 'shop.mode']]

def hunt = build.json('belljar/hunt.json')
assert hunt.complete
assert hunt.notes.isEmpty()
assert hunt.findings[0].read.startsWith('Tax.') || hunt.findings[0].read.startsWith('CartTest.')
assert hunt.findings[0].replay.startsWith('mvn test ')
assert hunt.findings.collect { [it.culprits, it.victims, it.state] } ==
        [[['shop.TaxTest#canBeWaived'], ['shop.CartTest#addsTax'], ['shop.Tax.percent']]]

String deterministic = 'surefire:test -Dtest=LeakingTest -Dbelljar.leaks=report -Dbelljar.deterministic=true'
assert build.fails(deterministic).contains('Add junit.jupiter.extensions.autodetection.enabled=true')
assert build.passes("$deterministic -Djunit.jupiter.extensions.autodetection.enabled=true").contains('Belljar found no leaks')
