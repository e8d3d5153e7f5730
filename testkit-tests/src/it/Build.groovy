import groovy.json.JsonSlurper
import groovy.xml.XmlSlurper

/** What a consumer project's build left behind. A run is named by its surefire.reportNameSuffix. */
class Build {
    File folder

    String log() {
        new File(folder, 'build.log').getText('UTF-8')
    }

    /** Runs a command as if it were pasted into a shell in the project's folder, and returns what it printed. */
    String paste(String command, boolean passes) {
        def shell = new ProcessBuilder('sh', '-c', command).directory(folder).redirectErrorStream(true).start()
        String output = shell.inputStream.getText('UTF-8').replaceAll(/\e\[[\d;]*m/, '')
        println "\$ $command\n$output"
        assert (shell.waitFor() == 0) == passes
        output
    }

    String passes(String arguments) {
        paste("mvn -B $arguments", true)
    }

    String fails(String arguments) {
        paste("mvn -B $arguments", false)
    }

    /** Pastes the first replay command of a text, which must fail. */
    String replay(String text) {
        paste((text =~ /replay {4,}(.*)/)[0][1], false)
    }

    /** Pastes the command that a failed build has printed for finding out why, which must have a finding. */
    String ask(String log) {
        paste((log =~ /Belljar: to find out why .* and run: (.*)/)[0][1], false)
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
