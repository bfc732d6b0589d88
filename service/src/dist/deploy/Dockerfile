# At the top of the unpacked tarball: docker build -f deploy/Dockerfile .
FROM eclipse-temurin:17-jre
COPY bin /opt/almanac/bin
COPY lib /opt/almanac/lib
RUN useradd --system --uid 999 almanac && install -d -o almanac /data
# Kubernetes can tell that a user is not root only by its number.
USER 999
ENV PATH=/opt/almanac/bin:$PATH ALMANAC_HOST=0.0.0.0 ALMANAC_DATA_DIR=/data ALMANAC_READING=exchange
VOLUME /data
EXPOSE 9000 8080
CMD ["almanac-server"]
