# make dist && docker build -f service/Dockerfile dist
FROM eclipse-temurin:17-jre
ADD almanac-*.tar.gz /opt/
RUN mv /opt/almanac-* /opt/almanac && useradd --system --uid 999 almanac && install -d -o almanac /data
# Kubernetes can tell that a user is not root only by its number.
USER 999
ENV PATH=/opt/almanac/bin:$PATH ALMANAC_HOST=0.0.0.0 ALMANAC_DATA_DIR=/data
VOLUME /data
EXPOSE 9000 8080
CMD ["almanac-server"]
