package org.otolith.core.io;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.otolith.core.settings.InputException;

/** Files held in memory as a zip archive. */
public final class ZipFiles {

    /** One time for every entry, so that the same files make the same archive. */
    private static final LocalDateTime TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

    private ZipFiles() {}

    public static byte[] pack(Map<String, byte[]> files) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                ZipEntry entry = new ZipEntry(file.getKey());
                entry.setTimeLocal(TIME);
                zip.putNextEntry(entry);
                zip.write(file.getValue());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** The files by their names in the archive. It is refused as soon as it passes a limit, whatever sizes it states. */
    public static Map<String, byte[]> unpack(byte[] archive, int mostEntries, int mostBytes) {
        Map<String, byte[]> files = new LinkedHashMap<>();
        int room = mostBytes;
        int entries = 0;
        // The character set is for names that are not marked as UTF-8, which may hold any byte.
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(archive), StandardCharsets.ISO_8859_1)) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                byte[] content = zip.readNBytes(room + 1);
                room -= content.length;
                if (room < 0 || ++entries > mostEntries) {
                    throw new InputException("The zip file holds more than the limit of " + mostEntries + " files or "
                            + (mostBytes >> 20) + " MB. Send the stock's own files alone.");
                }
                if (!entry.isDirectory()) {
                    files.put(entry.getName(), content);
                }
            }
        } catch (IOException | IllegalArgumentException e) {
            throw new InputException(
                    "The zip file cannot be read (" + e.getMessage() + "). Pack it again, with no password.");
        }
        if (files.isEmpty()) {
            throw new InputException("This is not a zip file, or it is empty.");
        }
        return files;
    }
}
