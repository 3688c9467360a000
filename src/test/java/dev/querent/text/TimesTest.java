package dev.querent.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.time.ZoneId;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TimesTest {
    private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2025-03-31",
                "2025/03/31",
                "20250331",
                "31.03.2025",
                "31/3/2025 14:05",
                "31 Mar 2025",
                "March 31, 2025",
                "Mar 31, 2025 2:05 PM",
                "31-Mar-2025",
                "2025-03-31T14:05:00.123456",
                "2025-03-30T23:30:00Z",
                "2025-03-30 15:30:00 -0800",
                "2025-03-30 23:30:00+00",
                "2025-03-30 23:30:00 UTC",
                "Mon, 31 Mar 2025 09:00:00 GMT",
                "Sun Mar 30 23:30:00 +0000 2025",
                "1743377400",
                "1743377400000"
            })
    void readsTheSpellingsThatPeopleUse(String cell) {
        assertThat(Times.day(cell, Times.DateOrder.DMY, BERLIN)).contains(LocalDate.of(2025, 3, 31));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "soon",
                "2025-02-30",
                "03/31/2025",
                "2025-03-31 25:00",
                "45747",
                "March 2025",
                "2025-03-31 14:00 CST"
            })
    void refusesWhatIsNoOneDay(String cell) {
        assertThat(Times.day(cell, Times.DateOrder.DMY, BERLIN)).isEmpty();
    }
}
