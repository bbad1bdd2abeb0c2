FROM python:3.11-slim AS build
RUN python -m venv /opt/heatledger
WORKDIR /source
COPY requirements.lock ./
RUN /opt/heatledger/bin/pip install --no-cache-dir -r requirements.lock
COPY pyproject.toml README.md ./
COPY domain domain
COPY infra infra
COPY projections projections
COPY application application
COPY consumers consumers
COPY heatledger heatledger
RUN /opt/heatledger/bin/pip install --no-cache-dir --no-deps .

FROM python:3.11-slim
RUN useradd --uid 10001 --create-home heatledger
COPY --from=build /opt/heatledger /opt/heatledger
ENV PATH=/opt/heatledger/bin:$PATH PYTHONUNBUFFERED=1
USER 10001
# A new volume takes the owner of the folder that it is mounted on.
RUN mkdir /home/heatledger/files
WORKDIR /home/heatledger/files
EXPOSE 8000
ENTRYPOINT ["heatledger"]
CMD ["serve", "--host", "0.0.0.0"]
