package org.otolith.core.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import org.otolith.core.settings.InputException;

/** Reads text as editors save it: UTF-8 or UTF-16, with or without a byte-order mark, or Windows-1252. */
public final class TextFiles {

    private TextFiles() {}

    /** Reads a whole file, refusing one of more than {@code mostBytes} without reading further. */
    public static String read(Path file, int mostBytes) {
        return decode(file.toString(), readBytes(file, mostBytes), mostBytes);
    }

    /** The bytes of a file, up to one more than {@code mostBytes}, for {@link #decode}. */
    public static byte[] readBytes(Path file, int mostBytes) {
        if (Files.isDirectory(file)) {
            throw new InputException(file.toString(), 0, "this is a folder, where a file is expected.");
        }
        try (InputStream in = Files.newInputStream(file)) {
            return in.readNBytes(mostBytes + 1);
        } catch (NoSuchFileException e) {
            throw new InputException(file.toString(), 0, "there is no such file.");
        } catch (AccessDeniedException e) {
            throw new InputException(file.toString(), 0, "you do not have permission to read this file.");
        } catch (IOException e) {
            throw new InputException(file.toString(), 0, "the file cannot be read: " + e.getMessage());
        }
    }

    /** Decodes bytes, and turns every kind of line ending into a line feed. */
    public static String decode(String source, byte[] bytes, int mostBytes) {
        if (bytes.length > mostBytes) {
            throw new InputException(source, 0, "the file is over the limit of " + mostBytes / 1024 + " KB. Split it.");
        }
        String text = asUnicode(bytes).orElseGet(() -> new String(bytes, Charset.forName("windows-1252")));
        return (text.startsWith("\uFEFF") ? text.substring(1) : text)
                .replace("\r\n", "\n")
                .replace('\r', '\n');
    }

    /** Whether the bytes show their encoding. If they do not, Windows-1252 is only the likeliest. */
    public static boolean isUnicode(byte[] bytes) {
        return asUnicode(bytes).isPresent();
    }

    private static Optional<String> asUnicode(byte[] bytes) {
        try {
            CharsetDecoder strict = charsetOf(bytes).newDecoder();
            return Optional.of(strict.decode(ByteBuffer.wrap(bytes)).toString());
        } catch (CharacterCodingException e) {
            return Optional.empty();
        }
    }

    /** UTF-16 shows itself by its byte-order mark, or by the zero byte in a first character that is ASCII. */
    private static Charset charsetOf(byte[] bytes) {
        int start = bytes.length < 2 ? -1 : (bytes[0] & 0xFF) << 8 | (bytes[1] & 0xFF);
        if (start == 0xFFFE || (start > 0 && bytes[1] == 0)) {
            return StandardCharsets.UTF_16LE;
        }
        return start == 0xFEFF || (start > 0 && bytes[0] == 0) ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8;
    }
}
