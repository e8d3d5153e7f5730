def build = new GroovyClassLoader(getClass().classLoader).parseClass(new File(basedir, '../Build.groovy')).newInstance(folder: basedir)

assert build.passed() == 2
assert !new File(basedir, 'target/belljar').exists()

String inCi = build.paste("CI=true JAVA_TOOL_OPTIONS='-Duser.language=de -Duser.country=DE' mvn -B surefire:test -Dsurefire.runOrder=reversealphabetical", false)
assert inCi.count('Belljar: to find out why PriceTest#hasTwoDecimals failed, keep target/belljar/run.json and run: ') == 1
String record = new File(basedir, 'target/belljar/run.json').text

String answer = build.ask(inCi)
assert answer.contains('PriceTest#hasTwoDecimals fails with locale=de-DE after ReceiptTest#usesTheCustomersFormat')
assert answer =~ /through +Prices.localized: false -> true/
assert build.json('belljar/hunt.json').findings*.state == [['locale=de-DE', 'shop.Prices.localized']]

assert build.replay(answer).contains('expected: <1.50> but was: <1,50>')
assert new File(basedir, 'target/belljar/run.json').text == record

assert build.fails('surefire:test -Dbelljar.hunt.why=PriceTest#hasTwoDecimal').contains('Did you mean PriceTest#hasTwoDecimals?')
