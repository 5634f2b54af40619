# The estimator as a native program. From the project's folder:
#   deploy/native/sources
#   docker build -f deploy/native/Dockerfile -t otolith-estimator-native:0.2.0 \
#     --build-arg MANDREL_IMAGE="$(cat estimator-service/target/native-sources/native-builder.image)" .

# Mandrel 25 or later. That file names the builder image that this version of Quarkus was made for.
ARG MANDREL_IMAGE

FROM maven:3.9-eclipse-temurin-17 AS sources
WORKDIR /source
COPY . .
RUN --mount=type=cache,target=/root/.m2,sharing=locked MVN=mvn deploy/native/sources

FROM ${MANDREL_IMAGE} AS compile
COPY --from=sources --chown=quarkus:quarkus /source/estimator-service/target/native-sources /build
WORKDIR /build
RUN native-image $(cat native-image.args) && mv ./*-runner otolith-estimator

# With --target program --output DIR, the program alone.
FROM scratch AS program
COPY --from=compile /build/otolith-estimator /

FROM debian:13-slim
COPY --from=program /otolith-estimator /usr/local/bin/
USER 10001:10001
ENV QUARKUS_HTTP_HOST=0.0.0.0
ENTRYPOINT ["otolith-estimator"]
