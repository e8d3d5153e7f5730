def build = new GroovyClassLoader(getClass().classLoader).parseClass(new File(basedir, '../Build.groovy')).newInstance(folder: basedir)

assert build.passed() == 2
assert build.json('belljar/leaks.json').leaks.isEmpty()
assert build.tests().find { it.@name == 'readsTheCurrency' }.'system-out'.text().contains('printed in the child')

// Only children have run this code, and one of them has exited.
String coverage = new File(basedir, 'target/site/jacoco/jacoco.xml').text
def covered = { method -> (coverage =~ /<method name="$method"[^>]*><counter type="INSTRUCTION" missed="\d+" covered="(\d+)"/)[0][1] != '0' }
assert ['currency', 'status', 'unused'].collect(covered) == [true, true, false]

// The rerun picks the first of the two cases, and meets the same random seed in a new child.
String output = build.fails('test -Dgroups=fails -Dbelljar.seed=random -Dsurefire.rerunFailingTestsCount=1')
def draws = (output =~ /drew (-?\d+)/).collect { it[1] }
assert output.contains('Run 2: TillTest.failsOnce')
assert output.contains('Tests run: 2, Failures: 1, Errors: 0')
assert draws.unique(false).size() == 1
assert build.replay(output).contains("drew ${draws[0]} ")

assert build.passes('test -DexcludedGroups=fails -Djacoco.append=false').count('JaCoCo will not count what runs in the child JVMs') == 1
