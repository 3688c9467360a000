package dev.querent.platform;

import java.io.IOException;
import java.time.Clock;
import org.springframework.boot.autoconfigure.condition.ConditionalOnExpression;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.scheduling.annotation.EnableScheduling;

@Configuration(proxyBeanMethods = false)
@EnableScheduling
@EnableConfigurationProperties(Limits.class)
class PlatformConfiguration {
    @Bean
    @ConditionalOnExpression("environment.getProperty('spring.datasource.url', '').isBlank()")
    EmbeddedDatabase embeddedDatabase(DataFolder folder) throws IOException {
        return new EmbeddedDatabase(folder);
    }

    /** For what one replica decides alone. Leases and jobs go by the database's clock, which all replicas share. */
    @Bean
    Clock clock() {
        return Clock.systemUTC();
    }
}
