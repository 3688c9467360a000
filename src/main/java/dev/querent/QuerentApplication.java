package dev.querent;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;

@SpringBootApplication
public class QuerentApplication {
    public static void main(String[] args) {
        SpringApplication.run(QuerentApplication.class, args);
    }
}
