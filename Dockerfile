FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /build
COPY pom.xml ./
COPY src/main src/main
COPY web web
COPY README.md ./
COPY docs docs
RUN mvn --batch-mode --quiet -Dmaven.test.skip package

FROM eclipse-temurin:17-jre
COPY --from=build /build/target/tictacwire.jar /app/tictacwire.jar
USER 10001
# A container's loopback is its own, so what reaches it is decided by the ports that are published.
ENV TICTACWIRE_HOST=0.0.0.0 TICTACWIRE_PORT=7070
EXPOSE 7070 1102 10101 5462 3333 8000 5222
HEALTHCHECK --interval=30s --timeout=3s --start-period=10s CMD ["bash", "-c", "exec 3<>/dev/tcp/127.0.0.1/$TICTACWIRE_PORT && printf 'GET /healthz HTTP/1.0\\r\\n\\r\\n' >&3 && head -n 1 <&3 | grep -q ' 200 '"]
ENTRYPOINT ["java", "-XX:MaxRAMPercentage=70", "-jar", "/app/tictacwire.jar"]
