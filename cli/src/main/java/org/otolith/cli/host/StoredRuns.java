package org.otolith.cli.host;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.record.FileRecords;
import org.apache.kafka.common.record.RecordBatch;
import org.apache.kafka.common.utils.Utils;
import org.otolith.events.Progress;
import org.otolith.events.Run;
import org.otolith.events.Topics;
import org.otolith.events.api.RunStatus;
import org.otolith.events.codec.Codec;
import org.otolith.events.codec.Codecs;
import org.otolith.events.codec.MessageFormatException;

/** Lists the runs of a folder at rest from Kafka's own files, which spares starting the broker and the services. */
final class StoredRuns {

    /** The broker leaves this file when it stops in good order. */
    private static final String CLEAN_STOP = ".kafka_cleanshutdown";

    private StoredRuns() {}

    /** Empty where only the services can tell: another process has the folder, or the last one left something unsettled. */
    static Optional<List<RunStatus>> in(DataFolder folder) {
        Optional<FileLock> lock = folder.tryLock();
        if (lock.isEmpty()) {
            return Optional.empty();
        }
        FileChannel held = lock.get().channel();
        try (held) {
            return Files.exists(folder.kafka()) ? read(folder.kafka()) : Optional.of(List.of());
        } catch (IOException | KafkaException | MessageFormatException e) {
            return Optional.empty();
        }
    }

    private static Optional<List<RunStatus>> read(Path kafka) throws IOException {
        if (!Files.exists(kafka.resolve(CLEAN_STOP))) {
            return Optional.empty();
        }
        Map<String, Progress> progress = latest(kafka, Topics.PROGRESS, Codecs.PROGRESS);
        List<RunStatus> runs = latest(kafka, Topics.RUNS, Codecs.RUN).values().stream()
                .filter(run -> run.state() != Run.State.DELETED)
                .sorted(Run.OLDEST_FIRST)
                .map(run -> RunStatus.of(run, progress.getOrDefault(run.id(), Progress.NONE)))
                .toList();
        // A run that was cut off may have fits that are not yet counted.
        boolean settled = runs.stream().noneMatch(run -> run.state().equals(RunStatus.RUNNING));
        return settled ? Optional.of(runs) : Optional.empty();
    }

    /** The last message for each key of a one-partition topic. The names of its segments sort by their first offset. */
    private static <T> Map<String, T> latest(Path kafka, String topic, Codec<T> codec) throws IOException {
        List<Path> segments;
        try (Stream<Path> files = Files.list(kafka.resolve(topic + "-0"))) {
            segments = files.filter(file -> file.toString().endsWith(".log"))
                    .sorted()
                    .toList();
        }
        Map<String, T> latest = new HashMap<>();
        for (Path segment : segments) {
            FileRecords records = FileRecords.open(segment.toFile(), false);
            try {
                for (RecordBatch batch : records.batches()) {
                    batch.ensureValid();
                    batch.forEach(message -> {
                        if (message.hasKey()) {
                            latest.put(Utils.utf8(message.key()), codec.decode(Utils.toNullableArray(message.value())));
                        }
                    });
                }
            } finally {
                // Closing it in the usual way would try to write.
                records.closeHandlers();
            }
        }
        return latest;
    }
}
