def build = new GroovyClassLoader(getClass().classLoader).parseClass(new File(basedir, '../Build.groovy')).newInstance(folder: basedir)

assert build.passed() == 7

// The tests of the scheduled jobs pass in either order.
def orders = ['MethodName', 'DisplayName'].collect { orderer ->
    build.passes("surefire:test -Dtest=JobsTest -Dsurefire.reportNameSuffix=$orderer" +
            " '-Djunit.jupiter.testmethod.order.default=org.junit.jupiter.api.MethodOrderer\$$orderer'")
    build.tests(orderer)*.@name*.text()
}
assert orders[0].size() == 2 && orders[0] == orders[1].reverse()
