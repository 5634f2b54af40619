package org.otolith.cli.client;

import java.nio.file.Path;
import org.otolith.core.io.TextFiles;
import org.otolith.core.study.Overrides;
import org.otolith.core.study.Study;
import org.otolith.core.study.StudyLimits;
import org.otolith.core.study.StudyReader;

/** A study as the user gave it, and as it was read. */
public record StudyFile(Path path, String text, Study study) {

    /** Reads and checks a study here, so that a bad one is refused before any service starts. */
    public static StudyFile read(Path path, Overrides overrides) {
        String text = TextFiles.read(path, StudyLimits.FILE_BYTES);
        return new StudyFile(path, text, StudyReader.read(path.toString(), text, overrides));
    }
}
