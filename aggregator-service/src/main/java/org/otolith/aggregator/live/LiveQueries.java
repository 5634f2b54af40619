package org.otolith.aggregator.live;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.otolith.core.live.DataVersion;
import org.otolith.core.live.Expectations;
import org.otolith.core.live.LiveAssessment;
import org.otolith.core.live.LiveStock;
import org.otolith.core.live.Review;
import org.otolith.core.live.RowChange;
import org.otolith.core.live.VersionData;
import org.otolith.core.settings.Suggestions;
import org.otolith.core.stock.Span;
import org.otolith.events.api.ProblemException;
import org.otolith.events.api.SeriesStatus;
import org.otolith.events.api.StockStatus;
import org.otolith.events.api.VersionStatus;
import org.otolith.events.live.AssessmentBook.Published;
import org.otolith.events.live.LiveLog;

/** Answers questions about live stocks. An answer holds every change that was confirmed before it was asked for. */
@ApplicationScoped
class LiveQueries {

    static final String LATEST = "latest";

    private final LiveLog log;
    private final LiveStore store;

    LiveQueries(LiveLog log, LiveStore store) {
        this.log = log;
        this.store = store;
    }

    LiveStock stock(String name) {
        log.catchUp();
        return log.stocks().get(name);
    }

    List<StockStatus> list() {
        log.catchUp();
        return log.stocks().all().stream().map(this::status).toList();
    }

    StockStatus status(LiveStock stock) {
        int assessed = log.assessments().newestVersion(stock.id());
        DataVersion newest = stock.newest();
        LiveAssessment good = log.assessments()
                .lastGood(stock.id(), assessed)
                .map(one -> read(stock, one))
                .orElse(null);
        LiveAssessment failure = published(stock, assessed)
                .filter(Published::failed)
                .map(one -> read(stock, one))
                .orElse(null);
        String settled = failure == null ? StockStatus.CURRENT : StockStatus.FAILED;
        return new StockStatus(
                stock.name(),
                newest.number(),
                newest.acceptedAt().toString(),
                assessed < newest.number() ? StockStatus.ASSESSING : settled,
                good != null && good.version() < newest.number(),
                good,
                failure);
    }

    List<SeriesStatus> series(LiveStock stock) {
        VersionData data = stock.at(stock.newest().number());
        return data.catalogue().all().stream()
                .map(series -> new SeriesStatus(
                        series.name(),
                        series.kind().id(),
                        series.byAge() ? series.table().ages().first() : null,
                        series.byAge() ? series.table().ages().last() : null,
                        data.yearsOf(series).map(Span::first).orElse(null),
                        data.yearsOf(series).map(Span::last).orElse(null)))
                .toList();
    }

    List<VersionStatus> history(LiveStock stock) {
        return stock.versions().stream()
                .map(version -> describe(stock, version, null))
                .toList();
    }

    VersionStatus version(LiveStock stock, int number) {
        return describe(
                stock, stock.versions().get(number - 1), review(stock, number).rowsOf(number));
    }

    private VersionStatus describe(LiveStock stock, DataVersion version, @Nullable List<RowChange> rows) {
        boolean passed = version.number() <= log.assessments().newestVersion(stock.id());
        Optional<Published> published = published(stock, version.number());
        return new VersionStatus(
                version.number(),
                version.acceptedAt().toString(),
                version.source(),
                version.values().size(),
                published
                        .map(one -> one.failed() ? StockStatus.FAILED : VersionStatus.ASSESSED)
                        .orElse(passed ? VersionStatus.SKIPPED : StockStatus.ASSESSING),
                published.map(one -> read(stock, one)).orElse(null),
                rows);
    }

    Optional<Published> published(LiveStock stock, int version) {
        return Optional.ofNullable(log.assessments().of(stock.id()).get(version));
    }

    /** The good assessments, oldest first. */
    List<LiveAssessment> good(LiveStock stock) {
        return log.assessments().of(stock.id()).values().stream()
                .filter(one -> !one.failed())
                .map(one -> read(stock, one))
                .toList();
    }

    /** The number that a route names. {@code latest} is the last that has a good assessment, or else the newest. */
    int number(LiveStock stock, String version) {
        int newest = stock.newest().number();
        if (version.equals(LATEST)) {
            return log.assessments()
                    .lastGood(stock.id(), newest)
                    .map(Published::version)
                    .orElse(newest);
        }
        int number = version.matches("\\d{1,9}") ? Integer.parseInt(version) : 0;
        if (number < 1 || number > newest) {
            throw new ProblemException(
                    404,
                    "No such version",
                    "The stock " + Suggestions.quote(stock.name()) + " has no version " + Suggestions.quote(version)
                            + ". Its newest is " + newest + ".");
        }
        return number;
    }

    /** A version beside the last good assessment before it. */
    Review review(LiveStock stock, int version) {
        Optional<Published> previous = log.assessments().lastGood(stock.id(), version - 1);
        return new Review(
                stock,
                previous.map(Published::read).orElse(null),
                previous.flatMap(one -> store.file(stock, one.version(), AssessmentFiles.EXPECTED))
                        .map(Expectations::read)
                        .orElse(Expectations.NONE),
                log.assessments().slips(stock.id(), version - 1));
    }

    private static LiveAssessment read(LiveStock stock, Published one) {
        return one.read().named(stock.name());
    }
}
