package dev.querent.study;

import java.util.List;

/** Reports a study's platform links, which show in its definition. */
public interface StudyLinks {
    List<LinkStatus> of(Study study);
}
