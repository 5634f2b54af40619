# A service on the JVM. From the project's folder:
#   docker build -f deploy/images/Dockerfile --build-arg SERVICE=scenario -t otolith-scenario:0.2.0 .

# This stage builds all four, so that their images share it.
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN --mount=type=cache,target=/root/.m2,sharing=locked \
    mvn --batch-mode --no-transfer-progress -Dquick -Dskip.service.packaging=false -pl '!cli' package

FROM eclipse-temurin:17-jre-noble
ARG SERVICE
WORKDIR /opt/otolith
COPY --from=build /source/${SERVICE}-service/target/quarkus-app/ ./
USER 10001:10001
# On this address a service starts only with a token or an identity provider.
ENV QUARKUS_HTTP_HOST=0.0.0.0
ENTRYPOINT ["java", "-XX:MaxRAMPercentage=60", "-XX:+ExitOnOutOfMemoryError", "-jar", "quarkus-run.jar"]
