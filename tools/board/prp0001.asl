// SPDX-License-Identifier: GPL-2.0-only
/* An M48T37 in the board's first socket, as ACPI declares it. */
DefinitionBlock ("", "SSDT", 2, "M48T", "BOARD", 1)
{
	Device (\_SB.TKPR)
	{
		Name (_HID, "PRP0001")
		Name (_CRS, ResourceTemplate () { Memory32Fixed (ReadWrite, 0xc0000000, 0x8000) })
		Name (_DSD, Package () {
			ToUUID ("daffd814-6eba-4d8c-8a91-bc9bbf4aa301"),
			Package () {
				Package () { "compatible", "st,m48t37" },
				Package () { "timeout-sec", 45 },
			}
		})
	}
}
