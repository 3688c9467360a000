package dev.querent.labelling.review;

import dev.querent.definition.items.Item;
import dev.querent.labelling.AnswerLog;
import dev.querent.labelling.LabelText;
import dev.querent.labelling.Submission;
import dev.querent.pool.PoolItems;
import dev.querent.problem.Problem;
import dev.querent.study.Study;
import dev.querent.web.Page;
import dev.querent.web.Paging;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/** Reads a study's items that have any answer, with their labels. */
@Service
public class LabelTable {
    private static final int ITEMS_PER_READ = 500;

    private final AnswerLog log;
    private final PoolItems items;

    LabelTable(AnswerLog log, PoolItems items) {
        this.log = log;
        this.items = items;
    }

    /** What annotators made of an item, as cells of a sheet: each question's label in words, and then the notes. */
    public Map<String, List<@Nullable Object>> labelsAndNotes(Study study) {
        var byId = new HashMap<String, List<@Nullable Object>>();
        log.forEachItem(study, logged -> {
            var cells = new ArrayList<>(
                    LabelText.decode(study, logged.answers(study).labels()).values());
            cells.add(LabelledItem.of(study, logged, new Item(logged.row(), logged.itemId(), Map.of()))
                    .notes(study));
            byId.put(logged.itemId(), cells);
        });
        return byId;
    }

    /** The headings of those. */
    public static List<String> labelsAndNotesHeader(Study study) {
        return Stream.concat(study.prompts().stream().map(prompt -> Submission.part(prompt.name())), Stream.of("notes"))
                .toList();
    }

    Page<LabelledItem> page(Study study, LabelFilter filter, Paging paging) {
        List<AnswerLog.LoggedItem> found = find(study, filter, paging.after(), paging.fetchSize());
        int fitting = items.fitting(study.pool().key(), rows(found));
        Paging shorter = fitting == found.size() ? paging : new Paging(paging.cursor(), fitting);
        Page<AnswerLog.LoggedItem> page = shorter.page(found, AnswerLog.LoggedItem::position, item -> item);
        return new Page<>(withData(study, page.items()), page.next());
    }

    /** The items are chosen now, and read in parts when they are walked. */
    Consumer<Consumer<LabelledItem>> all(Study study, LabelFilter filter) {
        List<AnswerLog.LoggedItem> found = find(study, filter, -1, Integer.MAX_VALUE);
        return reader -> {
            for (int from = 0, count; from < found.size(); from += count) {
                List<AnswerLog.LoggedItem> part = found.subList(from, Math.min(found.size(), from + ITEMS_PER_READ));
                count = items.fitting(study.pool().key(), rows(part));
                withData(study, part.subList(0, count)).forEach(reader);
            }
        };
    }

    private List<AnswerLog.LoggedItem> find(Study study, LabelFilter filter, long after, int limit) {
        Predicate<AnswerLog.LoggedItem> wanted = filter.of(study);
        var found = new ArrayList<AnswerLog.LoggedItem>();
        log.forEachItem(study, item -> {
            if (item.position() > after && found.size() < limit && wanted.test(item)) {
                found.add(item);
            }
        });
        return found;
    }

    private List<LabelledItem> withData(Study study, List<AnswerLog.LoggedItem> logged) {
        List<Item> data = items.at(study.pool().key(), rows(logged));
        if (data.size() < logged.size()) {
            throw Problem.notFound("study", study.id());
        }
        return IntStream.range(0, data.size())
                .mapToObj(i -> LabelledItem.of(study, logged.get(i), data.get(i)))
                .toList();
    }

    private static int[] rows(List<AnswerLog.LoggedItem> logged) {
        return logged.stream().mapToInt(AnswerLog.LoggedItem::row).toArray();
    }
}
