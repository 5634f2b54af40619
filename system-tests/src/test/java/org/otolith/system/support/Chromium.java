package org.otolith.system.support;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A real browser, which notes every script error and every request that leaves the page's own file or site. */
public final class Chromium implements AutoCloseable {

    /** Starting a browser takes seconds, so the tests share one. Each has a page with cookies and storage of its own. */
    private static Browser browser;

    private final Page page;
    private final List<String> problems = new ArrayList<>();
    private String home = "file:";

    /** Skips the test if no Chromium is installed, except in CI. */
    public Chromium() {
        if (browser == null) {
            browser = launch();
        }
        page = browser.newPage();
        page.onPageError(problems::add);
        page.onConsoleMessage(message -> {
            if (message.type().equals("error")) {
                problems.add(message.text());
            }
        });
        page.onRequest(request -> {
            if (!request.url().startsWith(home)) {
                problems.add("requested " + request.url());
            }
        });
    }

    private static Browser launch() {
        Optional<Path> executable = Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .flatMap(folder -> Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(name -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst();
        assumeTrue(executable.isPresent() || System.getenv("CI") != null, "Install Chromium to run the browser tests");
        Playwright playwright = Playwright.create(
                new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
        Runtime.getRuntime().addShutdownHook(new Thread(playwright::close));
        return playwright
                .chromium()
                .launch(new BrowserType.LaunchOptions().setExecutablePath(executable.orElseThrow()));
    }

    public Page open(Path file) {
        page.navigate(file.toUri().toString());
        return page;
    }

    public Page visit(String site) {
        home = site + "/";
        page.navigate(home);
        return page;
    }

    public Browser browser() {
        return page.context().browser();
    }

    public List<String> problems() {
        return problems;
    }

    @Override
    public void close() {
        page.context().close();
    }
}
