def build = new GroovyClassLoader(getClass().classLoader).parseClass(new File(basedir, '../Build.groovy')).newInstance(folder: basedir)

[two: 2, one: 1].each { run, jvms ->
    assert build.passed(run) == 42

    def leaks = build.json("$run/leaks.json").leaks
    assert leaks*.name.sort() == ['shop.BooksTest', 'shop.ToysTest']
    assert leaks*.after.toSet().size() == jvms
    leaks.each { leak -> assert "$leak.name#leaks".toString() in (leak.overlapping ?: [leak.test]) }
}
assert !build.log().contains('captured order')
