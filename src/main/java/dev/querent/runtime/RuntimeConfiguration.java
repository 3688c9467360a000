package dev.querent.runtime;

import java.time.Clock;
import org.slf4j.LoggerFactory;
import org.springframework.boot.LazyInitializationExcludeFilter;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.task.ThreadPoolTaskSchedulerCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.scheduling.annotation.EnableScheduling;

@Configuration(proxyBeanMethods = false)
@EnableScheduling
@EnableConfigurationProperties(Limits.class)
class RuntimeConfiguration {
    /** The libraries' beans are made when they are needed. Ours are made at once, as they check the settings. */
    @Bean
    static LazyInitializationExcludeFilter eagerBeans() {
        return (name, definition, type) ->
                type.getName().startsWith("dev.querent.") && !type.getName().startsWith("dev.querent.openapi.");
    }

    /** The default handler would log messages, and an absent database once a second. */
    @Bean
    ThreadPoolTaskSchedulerCustomizer safeLogs() {
        return scheduler -> scheduler.setErrorHandler(failure -> {
            if (!Failures.isDatabaseAway(failure)) {
                LoggerFactory.getLogger(RuntimeConfiguration.class)
                        .error("A periodic task failed: {}", FailureLog.withTrace(failure));
            }
        });
    }

    /** For what one replica decides alone. Leases and jobs go by the database's clock, which all replicas share. */
    @Bean
    Clock clock() {
        return Clock.systemUTC();
    }
}
