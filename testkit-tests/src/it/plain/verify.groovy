def build = new GroovyClassLoader(getClass().classLoader).parseClass(new File(basedir, '../Build.groovy')).newInstance(folder: basedir)

assert build.passed() == 302
assert new File(basedir, 'target/surefire-reports/TEST-shop.BelljarTest.xml').text.contains('junit-jupiter-engine-6.1.3.jar')

assert build.failures('memory').size() == 1
assert build.failures('memory')[0].contains('Add the test dependency com.google.jimfs:jimfs')
