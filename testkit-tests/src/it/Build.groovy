import groovy.json.JsonSlurper
import groovy.xml.XmlSlurper

/** What a consumer project's build left behind. A run is named by its surefire.reportNameSuffix. */
class Build {
    File folder

    String log() {
        new File(folder, 'build.log').getText('UTF-8')
    }

    def json(String name) {
        new JsonSlurper().parse(new File(folder, "target/$name"), 'UTF-8')
    }

    List tests(String run = '') {
        new File(folder, 'target/surefire-reports').listFiles()
                .findAll { it.name ==~ /TEST-[^-]+${run ? "-$run" : ''}\.xml/ }
                .collectMany { new XmlSlurper().parse(it).testcase.list() }
    }

    int passed(String run = '') {
        tests(run).count { it.failure.isEmpty() && it.error.isEmpty() && it.skipped.isEmpty() }
    }

    List<String> failures(String run = '') {
        tests(run).collectMany { it.failure.list() + it.error.list() }*.text()
    }
}
