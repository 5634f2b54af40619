package org.otolith.aggregator;

import io.quarkus.runtime.util.ClassPathUtils;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.otolith.aggregator.live.SettingsView;
import org.otolith.core.io.ZipFiles;
import org.otolith.core.settings.Setting;
import org.otolith.core.settings.YamlReader;

/** The routes of the studies and the example stock that the build copies from {@code studies/}. */
@Path("/api/examples")
public class ExampleResource {

    /** A study file, with its title and notes. */
    public record BundledStudy(String file, String title, String notes, String text) {}

    @GET
    @Path("studies")
    public List<BundledStudy> studies() {
        return filesBeside("/studies/short.yaml").entrySet().stream()
                .map(file -> study(file.getKey(), new String(file.getValue(), StandardCharsets.UTF_8)))
                .toList();
    }

    @GET
    @Path("estimators")
    public List<SettingsView.Choice> estimators() {
        return SettingsView.choices(entry -> true);
    }

    @GET
    @Path("stock.zip")
    @Produces("application/zip")
    public byte[] stock() {
        return ZipFiles.pack(filesBeside("/studies/example-stock/stock.yaml"));
    }

    private static BundledStudy study(String file, String text) {
        Setting study = YamlReader.read(file, text);
        return new BundledStudy(
                file,
                study.find("title").map(Setting::text).orElse(file),
                study.find("notes").map(Setting::text).orElse(""),
                text);
    }

    /** The files in a resource's folder, by name. A class loader finds files, and not always folders. */
    private static Map<String, byte[]> filesBeside(String resource) {
        URL known = Objects.requireNonNull(ExampleResource.class.getResource(resource), resource);
        return ClassPathUtils.processAsPath(known, path -> {
            Map<String, byte[]> files = new TreeMap<>();
            try (DirectoryStream<java.nio.file.Path> folder =
                    Files.newDirectoryStream(path.resolveSibling(".").normalize(), Files::isRegularFile)) {
                for (java.nio.file.Path file : folder) {
                    files.put(String.valueOf(file.getFileName()), Files.readAllBytes(file));
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return files;
        });
    }
}
