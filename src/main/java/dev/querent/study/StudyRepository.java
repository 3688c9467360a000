package dev.querent.study;

import java.util.Optional;

interface StudyRepository extends org.springframework.data.repository.Repository<StoredStudy, Long> {
    Optional<StoredStudy> findByStudyKey(long studyKey);

    StoredStudy save(StoredStudy study);
}
