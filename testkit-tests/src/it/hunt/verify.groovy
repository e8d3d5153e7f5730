def build = new GroovyClassLoader(getClass().classLoader).parseClass(new File(basedir, '../Build.groovy')).newInstance(folder: basedir)

assert build.passed('normal') == 2

assert build.failures('hunt').size() == 1
String finding = build.failures('hunt')[0]
assert finding.contains('shop.TaxTest#canBeWaived breaks shop.CartTest#addsTax')
assert finding =~ /through +shop.Tax.percent/

String command = (finding =~ /replay +(mvn .*)/)[0][1]
def replay = new ProcessBuilder('sh', '-c', command).directory(basedir).redirectErrorStream(true).start()
println replay.text
assert replay.waitFor() != 0
assert build.failures().size() == 1
assert build.failures()[0].contains('expected: <120> but was: <100>')
