package dev.querent.pool;

import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.definition.items.Item;
import dev.querent.definition.items.PoolView;
import dev.querent.stats.data.Frame;
import dev.querent.stats.data.IdHash;
import dev.querent.stats.data.Words;
import dev.querent.stats.learner.Features;
import dev.querent.support.Api;
import dev.querent.support.SimulatedPool;
import dev.querent.support.TestService;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PoolFramesTest {
    private static final int SIZE = 70_000;
    private static final TestService SERVICE = TestService.shared();
    private static PoolView pool;

    @BeforeAll
    static void upload() {
        String id = Api.freshId();
        SERVICE.admin().post("/pools", Map.of("id", id)).ok();
        var csv = new StringBuilder("id,x,group,name,flawed\n");
        for (int i = 0; i < SIZE; i++) {
            csv.append("i" + i + "," + (i % 1000 == 1 ? "NA" : i + ".5") + "," + (i % 7 == 0 ? "" : " g" + i / 20_000)
                    + ",n" + i + "," + (i % 100 == 0 ? "broken" : i) + "\n");
        }
        SERVICE.admin().postCsv("/pools/" + id + "/items", csv.toString()).ok();
        pool = SERVICE.bean(Pools.class).find(id).orElseThrow();
    }

    private static Frame open(int size) {
        return SERVICE.bean(PoolFrames.class).open(pool.key(), size, pool.columns(), List.of("x", "group"));
    }

    @ParameterizedTest
    @ValueSource(ints = {40_000, SIZE, SIZE})
    void readsTheFirstItemsAcrossRuns(int size) {
        Frame frame = open(size);
        double[] x = IntStream.range(0, size)
                .mapToDouble(i -> i % 1000 == 1 ? Double.NaN : i + 0.5)
                .toArray();
        assertThat(frame.numbers("x")).isEqualTo(x);
        assertThat(frame.numbers("x", 32_000, 33_002)).isEqualTo(Arrays.copyOfRange(x, 32_000, 33_002));
        assertThat(frame.idHashes())
                .isEqualTo(IntStream.range(0, size)
                        .mapToLong(i -> IdHash.of("i" + i))
                        .toArray());
        Words groups = frame.words("group");
        assertThat(groups.dictionary()).startsWith("g0", "g1").hasSize((size - 1) / 20_000 + 1);
        assertThat(groups.codes())
                .isEqualTo(IntStream.range(0, size)
                        .map(i -> i % 7 == 0 ? Words.BLANK : i / 20_000)
                        .toArray());
    }

    @Test
    void readsAnyColumnAsWordsUntilTheDictionaryIsFull() {
        assertThat(open(3).words("x").dictionary()).containsExactly("0.5", "NA", "2.5");
        int[] codes = open(SIZE).words("name").codes();
        assertThat(Arrays.copyOf(codes, Words.MAX_DISTINCT))
                .isEqualTo(IntStream.range(0, Words.MAX_DISTINCT).toArray());
        assertThat(Arrays.stream(codes, Words.MAX_DISTINCT, SIZE))
                .allMatch(Words::unlisted)
                .doesNotHaveDuplicates();
    }

    /** Each further packing is another scan of all the items. */
    @Test
    void onlyTextThatIsMostlyNumbersIsPackedAsNumbersForAModel() {
        Frame frame = open(SIZE);

        var features = new Features(
                frame,
                frame.idHashes(),
                frame.idHashes(),
                5,
                List.of("x", "group", "name", "flawed"),
                null,
                new int[0]);

        assertThat(features.ignored()).containsExactly(0, 0, 0, SIZE / 100);
        assertThat(SERVICE.database()
                        .sql()
                        .sql("select distinct position from packed_column where pool_key = ? and encoding = 'numbers'")
                        .param(pool.key())
                        .query(Integer.class)
                        .list())
                .containsExactlyInAnyOrder(1, 4);
    }

    @Test
    void readsManyColumnsOfWhichTheLastAreBlankInSomeRows() {
        List<String> names = IntStream.range(0, 20).mapToObj(j -> "c" + j).toList();
        String id = SimulatedPool.upload(
                SERVICE.admin(),
                IntStream.rangeClosed(0, 20)
                        .mapToObj(row -> IntStream.range(0, 20)
                                .mapToObj(j -> j < row ? "," + (100 * row + j) : ",")
                                .collect(Collectors.joining("", "i" + row, "")))
                        .collect(Collectors.joining("\n", "id," + String.join(",", names) + "\n", "")));
        PoolView wide = SERVICE.bean(Pools.class).find(id).orElseThrow();

        Frame frame = SERVICE.bean(PoolFrames.class).open(wide.key(), 21, wide.columns(), names);

        IntStream.range(0, 20)
                .forEach(j -> assertThat(frame.numbers("c" + j))
                        .isEqualTo(IntStream.rangeClosed(0, 20)
                                .mapToDouble(row -> j < row ? 100 * row + j : Double.NaN)
                                .toArray()));
    }

    @Test
    void givesItemsInTheOrderAskedFor() {
        List<Item> items = SERVICE.bean(PoolItems.class).at(pool.key(), new int[] {69_999, 1, 69_999});
        assertThat(items).extracting(Item::id).containsExactly("i69999", "i1", "i69999");
        assertThat(items).extracting(item -> item.data().get("x")).containsExactly(69_999.5, null, 69_999.5);
    }
}
