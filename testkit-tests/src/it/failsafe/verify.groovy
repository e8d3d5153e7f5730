def build = new GroovyClassLoader(getClass().classLoader).parseClass(new File(basedir, '../Build.groovy')).newInstance(folder: basedir)

String failed = build.fails('test -Dbelljar.seed=random')
String replayed = build.replay(failed)
assert replayed.contains('Started through the wrapper')
assert replayed.contains((failed =~ /drew -?\d+/)[0])
assert !replayed.contains('cart.CountTest')

assert build.replay(build.fails('verify -Pintegration -Dbelljar.seed=7')).contains('drew')

// What Windows gets for the name of a nested class.
assert build.fails('test -Dtest=shop.CountTest?AtRandom#failsWithAnySeed -Dsurefire.failIfNoSpecifiedTests=false -Dbelljar.seed=1').contains('drew')

String hunt = build.fails('verify -Pintegration -pl stock -Dtest=None -Dsurefire.failIfNoSpecifiedTests=false -Dbelljar.hunt=true')
assert hunt.contains('HolidayCheck#closesTheShop breaks DeliveryCheck#arrives')
assert build.replay(hunt).contains('expected: <null> but was: <today>')

// The command that 0.1.0 wrote into hunt.json lets the unit tests run first.
assert build.fails("verify -Pintegration -Dit.test='DeliveryCheck#arrives' -Dfailsafe.failIfNoSpecifiedTests=false" +
        " -Dbelljar.hunt.replay='shop.HolidayCheck#closesTheShop,shop.DeliveryCheck#arrives'").contains('but was: <today>')

// The record is that of one module, and the pasted command has to reach that module's integration tests.
String inCi = build.paste('CI=true mvn -B verify -Pintegration -Dtest=None -Dsurefire.failIfNoSpecifiedTests=false -Dfailsafe.failIfNoSpecifiedTests=false' +
        " -Dit.test='Holiday*,Delivery*' -Dfailsafe.runOrder=reversealphabetical", false)
assert inCi.contains('keep stock/target/belljar/run.json')
assert build.ask(inCi).contains('HolidayCheck#closesTheShop breaks DeliveryCheck#arrives')
