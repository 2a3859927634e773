"""Times one job on Spark in this process: spark-job.py INPUT OUT ABIS COMMAND…"""

import json
import sys
import time

from pyspark.sql import SparkSession
from solwire_spark import decode

source, out, abis, *command = sys.argv[1:]
settings = {"spark.ui.enabled": "false", "spark.driver.memory": "2g"}
spark = SparkSession.builder.master("local[*]").config(map=settings).getOrCreate()
logs = spark.read.parquet(source)
start = time.perf_counter()
decode(logs, abi=[abis], command=command).write.parquet(out)
seconds = time.perf_counter() - start
print(json.dumps({"seconds": seconds, "rows": spark.read.parquet(out).count()}))
spark.stop()
