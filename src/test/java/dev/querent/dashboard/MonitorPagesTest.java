package dev.querent.dashboard;

import dev.querent.support.Api;
import dev.querent.support.RemoteMonitor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

class MonitorPagesTest {
    @RegisterExtension
    final Browser browser = new Browser();

    @Test
    void aFileBecomesAMonitorWhoseOneLinkLeadsFromBatchToBatch(@TempDir Path folder) throws IOException {
        String name = Api.freshId();
        String rows =
                "id,text,prediction,created\na,First,0.9,2025-03-03\nb,Second,0.2,2025-03-04\nc,Third,0.8,2025-03-10\nd,Fourth,0.4,2025-03-11\n";
        browser.openAsAdmin("/new-monitor");
        browser.upload(Files.writeString(folder.resolve(name + ".csv"), rows));
        browser.fill("Description (optional)", Browser.MARKUP);
        browser.choose("The file is", "A batch for each week");
        browser.fill("Raise an alarm above", "0.5");
        browser.click("Start the monitor");
        browser.sees(
                "main", Browser.MARKUP, "2025-W10", "2025-W11", "No batch is complete yet", "for a value above 50%");
        browser.admin().get("/pools/" + name).problem(404);

        browser.click("Add items");
        browser.upload(Files.writeString(folder.resolve("bad.csv"), "id,text,created\na,No guess,2025-04-01\n"));
        browser.click("Add them");
        browser.sees("dialog", "does not fit the monitor", "prediction");
        browser.click("Cancel");

        browser.openInvitation();
        for (String batch : List.of("2025-W10", "2025-W11")) {
            for (int answered = 0; answered < 2; answered++) {
                browser.sees("body", name + "." + batch, answered + " of 2 items done", "Skip");
                browser.press("y");
            }
        }
        browser.sees("main", "All done");
        browser.openAsAdmin("/monitors/" + name);
        browser.sees(".trend", "In 2025-W11 it is 100%", "The change from 2025-W10 is 0 points");
    }

    @Test
    void aRaisedAlarmIsShownAndAcknowledgedAndBatchesAreSplitAndJoined() {
        RemoteMonitor monitor =
                RemoteMonitor.create(browser.admin(), 100, "'alarms': [{'name': 'too-many', 'above': 0.3}]");
        monitor.addAndLabel("calm", RemoteMonitor.items(300, 0.2, 1));
        monitor.addAndLabel("bad", RemoteMonitor.items(300, 0.8, 2));
        browser.openAsAdmin("/monitors");
        browser.click(monitor.id());
        browser.sees("main", "“too-many” is raised", "That is more than chance", "The judge alone says", "Limit");
        browser.click("Join them");
        browser.sees(".join", "Over 1 batch it is", "The change from the others");
        browser.choose("Split by", "topic");
        browser.sees(".trend", "bags", "seats");
        browser.click("Acknowledge");
        browser.sees("main", "is quiet after 0");

        browser.open("/#/view/" + monitor.as("viewer").api().token());
        browser.sees("body", "Read only", "In bad it is");
    }

    @Test
    @Tag("simulation")
    void theExampleLabelsItself() {
        browser.openAsAdmin("/monitors");
        browser.click("Try an example");
        browser.click("Is support getting worse, week by week?");
        browser.sees("main", "Simulated", "the judge grows harsher", "2025-W25", "The change from");
    }
}
