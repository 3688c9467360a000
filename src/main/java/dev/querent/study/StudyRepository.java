package dev.querent.study;

import java.util.Optional;
import org.springframework.data.jpa.repository.NativeQuery;

public interface StudyRepository extends org.springframework.data.repository.Repository<StoredStudy, Long> {
    @NativeQuery("select * from study where study_key = :key")
    Optional<StoredStudy> withKey(long key);

    @NativeQuery("select * from study where id = :id")
    Optional<StoredStudy> named(String id);

    StoredStudy save(StoredStudy study);

    void flush();
}
