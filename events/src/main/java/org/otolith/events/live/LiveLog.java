package org.otolith.events.live;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.Collections;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.otolith.core.live.Receipt;
import org.otolith.events.StockEntry;
import org.otolith.events.Topics;
import org.otolith.events.UnavailableException;
import org.otolith.events.codec.LiveCodecs;
import org.otolith.events.kafka.Broker;
import org.otolith.events.kafka.TopicAccess;
import org.otolith.events.kafka.TopicFollower;

/** The log of live stocks and their assessments. A process follows both topics whole, from when it first needs them. */
@ApplicationScoped
public class LiveLog {

    /** Far more entries than can be read between a writer's own and its asking what that did. */
    private static final int RECEIPTS_KEPT = 10_000;

    private final StockBook stocks = new StockBook();
    private final AssessmentBook assessments = new AssessmentBook();
    private final NavigableMap<Long, Receipt> receipts = Collections.synchronizedNavigableMap(new TreeMap<>());
    private final TopicAccess topics;
    private final TopicFollower follower;
    private volatile boolean outgrown;

    LiveLog(Broker broker, TopicAccess topics) {
        this.topics = topics;
        follower = new TopicFollower(
                broker,
                "otolith-live-log",
                Map.of(
                        Topics.STOCKS,
                        this::fold,
                        Topics.ASSESSMENTS,
                        message -> assessments.accept(message.offset(), message.value())));
    }

    @PostConstruct
    void start() {
        follower.start();
    }

    @PreDestroy
    public void stop() {
        follower.close();
    }

    /** Damage is passed over by every process alike. To pass over a later release's entry would give other versions than it has. */
    private void fold(ConsumerRecord<String, byte[]> message) {
        if (outgrown || LiveCodecs.isLaterEntry(message.value())) {
            outgrown = true;
            return;
        }
        stocks.apply(LiveCodecs.ENTRY.decode(message.value()))
                .ifPresent(receipt -> receipts.put(message.offset(), receipt));
        if (receipts.size() > RECEIPTS_KEPT) {
            receipts.pollFirstEntry();
        }
    }

    /** Waits until all that any process has written so far is known here. */
    public void catchUp() {
        // In this order, no assessment is known whose version is not.
        follower.catchUp(Topics.ASSESSMENTS);
        follower.catchUp(Topics.STOCKS);
        if (outgrown) {
            throw new UnavailableException(
                    "A later Otolith has written to " + Topics.STOCKS + ". Upgrade this service.", null);
        }
    }

    /** Adds an entry to the log, and returns what it did in its place among those of other writers. */
    public Optional<Receipt> append(StockEntry entry) {
        long offset = topics.append(Topics.STOCKS, entry.stock(), LiveCodecs.ENTRY.encode(entry));
        follower.awaitOffset(Topics.STOCKS, offset + 1);
        return Optional.ofNullable(receipts.get(offset));
    }

    /** See {@link TopicFollower#persistently}. */
    public void persistently(Runnable work) {
        follower.persistently(work);
    }

    public StockBook stocks() {
        return stocks;
    }

    public AssessmentBook assessments() {
        return assessments;
    }
}
