package dev.querent.database;

import com.zaxxer.hikari.HikariDataSource;
import dev.querent.runtime.DataFolder;
import java.io.IOException;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.autoconfigure.condition.ConditionalOnExpression;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

@Configuration(proxyBeanMethods = false)
class DatabaseConfiguration {
    @Bean
    @ConditionalOnExpression("environment.getProperty('spring.datasource.url', '').isBlank()")
    EmbeddedDatabase embeddedDatabase(DataFolder folder) throws IOException {
        return new EmbeddedDatabase(folder);
    }

    @Bean
    static BeanPostProcessor connectionShares() {
        return new BeanPostProcessor() {
            @Override
            public Object postProcessAfterInitialization(Object bean, String name) {
                return bean instanceof HikariDataSource pool ? new ConnectionShares(pool) : bean;
            }
        };
    }
}
