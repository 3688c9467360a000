FROM eclipse-temurin:17-jdk AS build
WORKDIR /source
COPY mvnw pom.xml ./
COPY .mvn .mvn
COPY db db
COPY src/main src/main
RUN --mount=type=cache,target=/root/.m2 ./mvnw -B -q -Dquick -Dmaven.test.skip package

FROM eclipse-temurin:17-jre
# The tree library needs OpenMP, and the health check curl.
RUN apt-get update \
    && apt-get install -y --no-install-recommends libgomp1 curl \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --system --uid 10001 querent \
    && install -d -o querent -m 700 /data
COPY --from=build /source/target/querent.jar /app/querent.jar
USER 10001
ENV SERVER_ADDRESS=0.0.0.0 QUERENT_DATA_DIR=/data
VOLUME /data
EXPOSE 8080
HEALTHCHECK --interval=15s --timeout=10s --start-period=120s \
    CMD curl -fsS "http://127.0.0.1:${SERVER_PORT:-8080}/actuator/health/readiness" || exit 1
ENTRYPOINT ["java", "-XX:MaxRAMPercentage=60", "-jar", "/app/querent.jar"]
