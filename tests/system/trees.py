# SPDX-License-Identifier: GPL-2.0
"""Device tree source for more displays, and odder wiring, than the overlays can give."""

from rig.boot import Display, Rig

# What each serial part's node needs besides its bus
SERIAL_PARTS = {
    "futaba,16-bt-160inak": "", "futaba,8-md-06inkm": "", "futaba,16-sd-13gink": "",
    "futaba,16-bd-08gink": "", "princeton,pt6302": "display-width-chars = <12>;",
    "samsung,20t202da2ja": "",
    "noritake,cu-u": "display-width-chars = <20>; display-height-chars = <2>;",
    "princeton,pt6314": "display-width-chars = <20>; display-height-chars = <4>;",
    "futaba,tw001gin": "", "futaba,gp1287ai": "", "futaba,gp1287bi": "", "futaba,gp1294ai": "",
    "futaba,gp1247ai": "",
}
SPI_LINES = 7, 8, 10, 11


class Tree:
    """Gives each pin a line of its own."""

    def __init__(self) -> None:
        self._free = [line for line in range(64) if line not in SPI_LINES]
        self._nodes: list[str] = []
        self._on_spi: list[str] = []
        self._selects: list[str] = []

    def line(self) -> int:
        return self._free.pop()

    def gpios(self, name: str, active_low: bool = False, count: int = 1) -> str:
        lines = (f"<&gpio {self.line()} {active_low:d}>" for _ in range(count))
        return f"{name}-gpios = {', '.join(lines)};"

    def node(self, name: str, compatible: str, properties: str = "") -> str:
        self._nodes.append(f'{name}: {name} {{ compatible = "{compatible}"; {properties} }};')
        return name

    def rail(self, properties: str = "") -> str:
        """A regulator; the result is its label."""
        name = f"rail{len(self._nodes)}"
        return self.node(name, "regulator-fixed", f'regulator-name = "{name}"; {properties}')

    def switch(self, line: int | None = None, active_low: bool = False) -> str:
        line = self.line() if line is None else line
        return self.rail(f"gpio = <&gpio {line} {active_low:d}>;"
                         + "enable-active-high;" * (not active_low))

    @staticmethod
    def _supplies(supplies: dict[str, str]) -> str:
        return "".join(f"{name.replace('_', '-')}-supply = <&{label}>;"
                       for name, label in supplies.items())

    def on_gpio(self, name: str, compatible: str = "futaba,16-bd-08gink", properties: str = "",
                **supplies: str) -> None:
        select = self.gpios("cs", True) if compatible in SERIAL_PARTS else ""
        self.node(name, compatible, self.gpios("sck") + self.gpios("mosi") + select + properties
                  + self._supplies(supplies))

    def on_spi(self, name: str, compatible: str, properties: str = "", **supplies: str) -> None:
        number = len(self._selects)
        self._selects.append(f"<&gpio {self.line()} 1>")
        self._on_spi.append(f'{name}@{number:x} {{ compatible = "{compatible}"; reg = <{number}>;'
                            f"{properties}{self._supplies(supplies)} }};")

    @property
    def source(self) -> str:
        spi = f"""&spi0 {{ status = "okay"; cs-gpios = {", ".join(self._selects)};
                  /delete-node/ spidev@0; /delete-node/ spidev@1; {" ".join(self._on_spi)} }};"""
        return f"/ {{ {' '.join(self._nodes)} }};" + spi * bool(self._on_spi)


def named(rig: Rig, *names: str) -> list[Display]:
    by_name = {display.wiring.node.partition("@")[0]: display for display in rig.displays}
    return [by_name[name] for name in names]
