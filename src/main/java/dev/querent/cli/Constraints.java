package dev.querent.cli;

import dev.querent.problem.Problem;
import jakarta.validation.Validation;
import jakarta.validation.ValidatorFactory;
import java.util.List;

/** Holds a request to the constraints that the service holds it to. */
final class Constraints {
    private Constraints() {}

    static <T> T checked(T request) {
        try (ValidatorFactory factory = Validation.buildDefaultValidatorFactory()) {
            List<Problem.Fault> faults = factory.getValidator().validate(request).stream()
                    .map(broken -> Problem.Fault.ofField(
                            broken.getPropertyPath().toString().replace(".<list element>", ""), broken.getMessage()))
                    .toList();
            if (!faults.isEmpty()) {
                throw Problem.invalid(faults);
            }
            return request;
        }
    }
}
