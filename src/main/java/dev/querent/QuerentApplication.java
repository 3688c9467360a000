package dev.querent;

import dev.querent.cli.Commands;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;

@SpringBootApplication
public class QuerentApplication {
    /** With no command, or with Spring's options alone, it serves. */
    public static void main(String[] args) {
        Commands.run(args, options -> SpringApplication.run(QuerentApplication.class, options))
                .ifPresent(System::exit);
    }
}
