def build = new GroovyClassLoader(getClass().classLoader).parseClass(new File(basedir, '../Build.groovy')).newInstance(folder: basedir)

// Surefire 3.2 opens a launcher session for each rerun, and 3.5 one for all.
['3.2.5', '3.5.6'].each { version ->
    String surefire = "org.apache.maven.plugins:maven-surefire-plugin:$version:test -Dbelljar.workspace.root=target/$version"

    String log = build.fails("$surefire -Dbelljar.seed=random -Dbelljar.leaks=report")
    assert log =~ /Run 4: DiceTest.rolls/ && log =~ /Run 4: LeakingTest.leavesAProperty/
    assert log =~ /Flakes: *\n.*FlakyTest.failsOnce/
    assert (log =~ /belljar.seed=(\S+) \(chosen at random\)/).collect { it[1] }.countBy { it }*.value == [4]
    assert log.count('This rerun began with the change in place') >= 4
    assert log.count('Belljar found') == 1
    assert log.count('Belljar: to find out why') == 1
    assert build.json('belljar/run.json').jvms*.tests*.findAll { it.test.endsWith('#failsOnce') }*.result == [['failed', 'passed']]
    assert !log.contains("Belljar's note")
    assert build.json('belljar/leaks.json').leaks*.name.sort() == ['shop.mode', 'shop.region']

    def kept = (log =~ /workspace +(\S+) \(kept\)/).collect { new File(new URI(it[1])) }
    assert kept.size() == 5
    assert kept.every { it.directory }

    assert build.fails("$surefire -Dtest='LeakingSetUpTest*'").contains('A rerun does not excuse')
    assert build.fails("$surefire -Dtest=DiceTest -Dbelljar.hunt=true").contains('DiceTest#rolls fails alone')
}

// A JVM for each class is still one build.
String log = build.fails('surefire:test -DreuseForks=false -Dbelljar.workspace.root=target/forks')
assert (log =~ /workspace +(\S+) \(kept\)/).collect { new File(new URI(it[1])).directory } == [true] * 5
assert build.json('belljar/run.json').jvms.size() > 1

// Outside CI, only a test that has passed in a rerun gets the line.
assert build.paste('CI= mvn -B surefire:test -Dtest=FlakyTest -Dbelljar.workspace.root=target/flaky', true)
        .contains('Belljar: to find out why FlakyTest#failsOnce failed')
