"""A pymodbus device for the tests: pymodbus_device.py TRANSPORT PORT_OR_PATH

Units 1 and 2 answer, and all others are silent. Input register n of unit u holds 10000 * u + n, and
every third discrete input is on. A write to holding register 900 is carried out but never answered,
and register 901 counts those writes.
"""
import sys

from pymodbus.datastore import ModbusSequentialDataBlock, ModbusServerContext, ModbusSlaveContext
from pymodbus.server import StartSerialServer, StartTcpServer
from pymodbus.transaction import ModbusAsciiFramer, ModbusRtuFramer, ModbusSocketFramer

SIZE = 4000
UNANSWERED = 900
FRAMERS = {"tcp": ModbusSocketFramer, "rtuOverTcp": ModbusRtuFramer, "rtu": ModbusRtuFramer, "ascii": ModbusAsciiFramer}


def unit(number: int) -> ModbusSlaveContext:
    return ModbusSlaveContext(
        co=ModbusSequentialDataBlock(0, [False] * SIZE),
        di=ModbusSequentialDataBlock(0, [n % 3 == 0 for n in range(SIZE)]),
        hr=ModbusSequentialDataBlock(0, [0] * SIZE),
        ir=ModbusSequentialDataBlock(0, [10000 * number + n for n in range(SIZE)]),
        zero_mode=True)


def swallow_some_answers(response: object) -> tuple[object, bool]:
    if response.function_code == 6 and response.address == UNANSWERED:
        device = context[response.unit_id]
        device.setValues(3, UNANSWERED + 1, [device.getValues(3, UNANSWERED + 1)[0] + 1])
        return b"", True
    return response, False


transport, place = sys.argv[1:]
context = ModbusServerContext({1: unit(1), 2: unit(2)}, single=False)
options = {"context": context, "framer": FRAMERS[transport], "ignore_missing_slaves": True}
if transport in ("rtu", "ascii"):
    StartSerialServer(port=place, baudrate=115200, **options)
else:
    StartTcpServer(address=("127.0.0.1", int(place)), allow_reuse_address=True,
                   response_manipulator=swallow_some_answers, **options)
