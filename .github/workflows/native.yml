# Compiles the estimator to a native program, runs the tests of the packaged services against it, and builds every image.
name: Native estimator and images

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  native:
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with: {distribution: temurin, java-version: "17", cache: maven}

      - name: Compile with Mandrel
        run: |
          deploy/native/sources
          mandrel=$(cat estimator-service/target/native-sources/native-builder.image)
          build() { docker build -f deploy/native/Dockerfile --build-arg MANDREL_IMAGE="$mandrel" "$@" .; }
          build --target program --output "$RUNNER_TEMP/native"
          build --tag otolith-estimator-native

      - name: Test the services, with that program as the estimator
        run: >
          ./mvnw --batch-mode --no-transfer-progress clean verify
          -Dtest=none -Dsurefire.failIfNoSpecifiedTests=false
          -Dit.test=SeparateServicesIT,GuardedServicesIT,OperationsSuite#compressed -Dfailsafe.failIfNoSpecifiedTests=false
          -Dotolith.estimator.binary="$RUNNER_TEMP/native/otolith-estimator"

      - uses: actions/upload-artifact@v4
        with:
          name: otolith-estimator
          path: ${{ runner.temp }}/native/otolith-estimator

  images:
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - name: Build the four images
        run: |
          for service in scenario simulator estimator aggregator; do
            docker build -f deploy/images/Dockerfile --build-arg SERVICE=$service --tag otolith-$service .
          done
