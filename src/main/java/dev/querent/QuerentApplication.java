package dev.querent;

import dev.querent.platform.ClassPreloader;
import dev.querent.platform.StartupCompilation;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;

@SpringBootApplication
public class QuerentApplication {
    public static void main(String[] args) {
        var compilation = new StartupCompilation();
        var application = new SpringApplication(QuerentApplication.class);
        application.addListeners(compilation, new ClassPreloader());
        application.run(args);
    }
}
