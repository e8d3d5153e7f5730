def build = new GroovyClassLoader(getClass().classLoader).parseClass(new File(basedir, '../Build.groovy')).newInstance(folder: basedir)

def hunt = build.json('belljar/hunt.json')
assert hunt.complete
assert hunt.notes.isEmpty()
assert hunt.findings.collect { [it.kind, it.victims, it.changes, it.written.split(',')[0], it.read.split(',')[0]] } == [[
        'needs-setup',
        ['shop.RatesTest#b'],
        [[name: 'shop.Rates.INSTANCE.percent', before: '0', after: '20']],
        'Rates.setPercent(Rates.java:10)',
        'Rates.addTax(Rates.java:14)']]
assert build.log() =~ /each method alone.*\R.*looking into RatesTest#b/
assert new File(basedir, 'target/jacoco.exec').length() > 0

// The forks have used the copy of ASM that is in Belljar's jar.
def properties = new groovy.xml.XmlSlurper().parse(new File(basedir, 'target/surefire-reports/TEST-dev.belljar.order.Hunt.xml')).'properties'.property
assert properties.any { it.@name == 'jdk.module.path' }
assert !properties.any { it.@value.text().contains('ow2') }

assert build.json('timing/hunt.json').findings.collect { [it.kind, it.victims] } == [['timing-dependent', ['shop.ThreadsCheck#sleeps']]]
assert build.json('overlap/hunt.json').findings.collect { [it.kind, it.victims, it.state] } ==
        [['cannot-overlap', ['shop.ThreadsCheck#reads'], ['shop.Rates.INSTANCE']]]
