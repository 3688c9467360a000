querent:
  data-dir: ./data

server:
  address: 127.0.0.1
  shutdown: graceful
  tomcat:
    max-keep-alive-requests: -1
    use-relative-redirects: true

spring:
  application:
    name: querent
  main:
    banner-mode: "off"
    lazy-initialization: true
  autoconfigure:
    exclude:
      - org.springframework.boot.security.autoconfigure.UserDetailsServiceAutoConfiguration
      # Unused, and slow to start.
      - org.springframework.boot.actuate.autoconfigure.endpoint.jackson.Jackson2EndpointAutoConfiguration
      - org.springframework.boot.data.autoconfigure.web.DataWebAutoConfiguration
  datasource:
    hikari:
      maximum-pool-size: 32
      minimum-idle: 4
      # Short, so that callers soon get 503 while the database is away.
      connection-timeout: 5000
      validation-timeout: 2000
      # Whatever the server's defaults: whoever has waited for a lock must see what its holder wrote, and an
      # acknowledged label must be on disk.
      transaction-isolation: TRANSACTION_READ_COMMITTED
      connection-init-sql: >-
        set default_transaction_isolation = 'read committed';
        select set_config('synchronous_commit', 'on', false) where current_setting('synchronous_commit') = 'off'
      data-source-properties:
        ApplicationName: querent
        tcpKeepAlive: true
        # Or an exception's message would quote the statement's labels, names and notes.
        logServerErrorDetail: false
  flyway:
    # A schema that holds only the operator's own tables is as good as empty.
    baseline-on-migrate: true
    baseline-version: 0
  jpa:
    open-in-view: false
    hibernate:
      ddl-auto: none
    # Unused, and slow to start.
    properties:
      hibernate.xml_mapping_enabled: false
      jakarta.persistence.validation.mode: none
  mvc:
    servlet:
      load-on-startup: 1
    formcontent:
      filter:
        enabled: false
  servlet:
    multipart:
      enabled: false
  task:
    scheduling:
      pool:
        size: 2
  web:
    locale: en
    locale-resolver: fixed

management:
  endpoints:
    web:
      exposure:
        include: health, prometheus
  endpoint:
    health:
      probes:
        enabled: true
      group:
        readiness:
          include: readinessState, db, sessions
  metrics:
    distribution:
      percentiles-histogram:
        http.server.requests: true

springdoc:
  paths-to-match: /api/**
  default-produces-media-type: application/json

logging:
  pattern:
    correlation: "[%X{requestId:-}] "
  level:
    root: warn
    dev.querent: info
    org.flywaydb.core.internal.command.DbMigrate: info
    org.springdoc: error
    # These would repeat at length what a refused start, a failed request or a failed job has said.
    org.springframework.boot.web.server.servlet.context: error
    org.springframework.boot.tomcat.TomcatStarter: "off"
    com.zaxxer.hikari.pool: error
    # These would quote rows, parameters or paths, which are users' text.
    org.hibernate.orm.jdbc.error: "off"
    org.apache.parquet: "off"
    org.springframework.web.servlet.PageNotFound: "off"
    org.springframework.web.servlet.mvc.method.annotation.ExceptionHandlerExceptionResolver: error
