package org.otolith.cli;

import io.quarkus.runtime.annotations.QuarkusMain;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.Path;

/** The entry point. Quarkus starts later, and only for a command that needs the services. */
@QuarkusMain
public final class Main {

    private Main() {}

    public static void main(String[] args) {
        String scratch = System.getProperty("otolith.rehearsal");
        System.exit(scratch == null ? execute(args) : rehearse(Path.of(args[0]), scratch));
    }

    private static int execute(String... args) {
        return OtolithCommand.execute(
                new PrintWriter(System.out, true, Charset.defaultCharset()),
                new PrintWriter(System.err, true, Charset.defaultCharset()),
                args);
    }

    /** Loads the classes that the usual commands need, for {@code launch.sh} to have them archived. */
    private static int rehearse(Path studies, String scratch) {
        String stock = studies.resolve("example-stock").toString();
        String study = studies.resolve("short.yaml").toString();
        String data = Path.of(scratch, "data").toString();
        // A bundled file that has been edited or removed only leaves some classes out.
        execute("assess", stock, "--peels", "1", "--out", scratch);
        execute("run", study, "--replicates", "3", "--data", data, "--out", scratch);
        return execute("runs", "--data", data);
    }
}
