package dev.querent.outgoing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.querent.runtime.DataFolder;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SecretsInUseTest {
    private static final String SECRET = "whsec_MDEyMzQ1Njc4OWFiY2RlZjAxMjM0NTY3ODlhYmNkZWY=";
    private static final String BODY = "{\"type\":\"ping\"}";

    @Test
    void signsAsOpenSslDoes() {
        assertThat(Signatures.headers(SECRET, "msg_1", Instant.ofEpochSecond(1_800_000_000), BODY))
                .containsEntry("webhook-signature", "v1,1+vXlnNaio5vG3aaxU08YwNC2Ulosgqx29iEe10FU0k=");
    }

    @Test
    void aSignatureHoldsForOneBodyAndFiveMinutes() {
        Map<String, String> fresh = Signatures.headers(SECRET, "msg_1", Instant.now(), BODY);
        Map<String, String> old =
                Signatures.headers(SECRET, "msg_1", Instant.now().minusSeconds(400), BODY);
        assertThat(Signatures.verify(SECRET, fresh::get, BODY)).isTrue();
        assertThat(Signatures.verify(SECRET, fresh::get, BODY + " ")).isFalse();
        assertThat(Signatures.verify(SECRET, old::get, BODY)).isFalse();
        assertThat(Signatures.verify(SECRET, name -> "v1,", BODY)).isFalse();
    }

    @Test
    void onlyTheSameKeyOpensASealedSecret(@TempDir Path folder) {
        var data = new DataFolder(folder.toString());
        String sealed = new Vault("", data).seal(SECRET);
        assertThat(new Vault("", data).open(sealed)).isEqualTo(SECRET);
        assertThat(new Vault("", data).seal(SECRET)).isNotEqualTo(sealed);
        assertThatThrownBy(() -> new Vault("another", data).open(sealed)).hasMessageContaining("QUERENT_SECRET_KEY");
    }
}
