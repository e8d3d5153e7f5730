def build = new GroovyClassLoader(getClass().classLoader).parseClass(new File(basedir, '../Build.groovy')).newInstance(folder: basedir)

def run = { String name, String options, String jvm = '' ->
    build.passes("surefire:test -Dsurefire.reportNameSuffix=$name -Dbelljar.leaks=report '-DargLine=-XX:TieredStopAtLevel=1 $jvm' $options")
}
def issued = { String output -> (output =~ /issued (Voucher\[.*?])/).collect { it[1] }.sort() }
def servers = { String output -> output.count('Tomcat started on port') }
def classes = { String output -> (output =~ /Running (\w+\.\w+Test)\b/).collect { it[1] } }
def jobs = { String name -> build.tests(name).findAll { it.@classname == 'shop.JobsTest' }*.@name*.text() }

String first = build.log()
assert build.passed() == 52
assert build.tests()*.@name*.text().any { it.endsWith('[2] days = 30') }
assert servers(first) == 1
assert build.json('belljar/leaks.json').leaks == []
assert issued(first).toSet().size() == 40

// In the opposite order, each test has the same date and code as before.
String order = '-Djunit.jupiter.testmethod.order.default=org.junit.jupiter.api.MethodOrderer'
String reversed = run('reversed', "-Dsurefire.runOrder=reversealphabetical '$order\$DisplayName'")
assert classes(reversed).size() == 10 && classes(reversed) == classes(first).reverse()
assert jobs('').size() == 2 && jobs('reversed') == jobs('').reverse()
assert issued(reversed) == issued(first)
assert servers(reversed) == 1

String parallel = run('parallel', "'-Dtest=*Test,!JobsTest' -Dsurefire.runOrder=random -Djunit.jupiter.execution.parallel.enabled=true" +
        ' -Djunit.jupiter.execution.parallel.mode.default=concurrent', '-XX:ActiveProcessorCount=8')
assert build.passed('parallel') == 50
assert issued(parallel) == issued(first)
assert (parallel =~ /issued .* on (.*)/).collect { it[1] }.toSet().size() > 2
assert parallel.count(':: Spring Boot ::') == 1
assert build.json('belljar/leaks.json').leaks == []

String planted = run('planted', '-Dtest=PlantedLeaks')
def report = build.json('belljar/leaks.json')
assert report.leaks.collect { "$it.kind $it.name" as String }.sort() == ['class-loader context', 'exception-handler default',
        'file planted.txt', 'locale display', 'logging java.util.logging.StreamHandler', 'network CookieHandler', 'property shop.mode',
        'security-provider Planted', 'static-mock shop.Mailer', 'stream System.in', 'thread poller', 'time-zone default']
assert report.startUp*.name.containsAll(['PID', 'com.zaxxer.hikari.pool_number', 'HikariPool-1:housekeeper'])
assert planted.count('Start-up that tests share is no leak') == 1
