package dev.querent.runtime;

import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;

/** A reason not to start that the operator can mend. It is printed as two sentences, with no stack trace. */
public final class StartupRefusal extends RuntimeException {
    private final String cure;

    public StartupRefusal(String cause, String cure) {
        super(cause);
        this.cure = cure;
    }

    public String cure() {
        return cure;
    }

    static final class Analyzer extends AbstractFailureAnalyzer<StartupRefusal> {
        @Override
        protected FailureAnalysis analyze(Throwable rootFailure, StartupRefusal refusal) {
            return new FailureAnalysis(refusal.getMessage(), refusal.cure, refusal);
        }
    }
}
