package dev.querent;

import dev.querent.platform.ClassPreloader;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;

@SpringBootApplication
public class QuerentApplication {
    public static void main(String[] args) {
        var application = new SpringApplication(QuerentApplication.class);
        application.addListeners(new ClassPreloader());
        application.run(args);
    }
}
