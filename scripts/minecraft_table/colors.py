"""One model-chosen colour for each block, by its material. None is taken from the game's textures."""

import re


def table(text: str) -> dict[str, str]:
    return dict(pair.split("=") for pair in text.split())


DYES = table("""
    white=e8ecec orange=ee7a1a magenta=bc48b4 light_blue=40b0d8 yellow=f6c62c lime=72ba20 pink=ee90ac
    gray=42484c light_gray=90908a cyan=1a8a92 purple=7a2eac blue=383c9e brown=744a2a green=566e20 red=a22a26
    black=1a1a1e""")

PLANKS = table("""
    dark_oak=462e18 pale_oak=e2d8d4 oak=a48450 spruce=745632 birch=c4b27c jungle=a27452 acacia=aa5c34
    cherry=e2b2ac mangrove=783832 bamboo=c4b052 crimson=683248 warped=2e6a66""")

BARK = table("""
    dark_oak=3e301c pale_oak=5a504c oak=6e5634 spruce=3e2a16 birch=d6d4cc jungle=58461c acacia=686258
    cherry=3a222e mangrove=56442a crimson=5e1c22 warped=3a3c50""")

LEAVES = table("""
    dark_oak=3c7426 pale_oak=7a8474 oak=488a2c spruce=36603c birch=689044 jungle=3c9420 acacia=6c8c28
    cherry=e8aec6 mangrove=4c8428 flowering_azalea=788048 azalea=5c7a2e""")

CORALS = table("tube=345ad0 brain=d05ca0 bubble=a420a4 fire=a82830 horn=d8c844")

# The first pattern that is found in a name gives its colour. A fourth byte is the alpha.
MATERIALS = table("""
    ^water$|bubble_column=3468d8a0 ^lava$=f06c14 ^(frosted_)?ice=98bcfab4 packed_ice=90b4f4 blue_ice=78a8f8
    tinted_glass=2e2832c8 ^glass=c8e4ec slime=72c05cb4 honey_block=f8b434c8 nether_portal=6414c8b4
    end_portal$|end_gateway=0c1018 ^dead_.*coral=847c78 potted_|flower_pot=7c4636

    coal_ore=5c5c5c iron_ore=a08c7c copper_ore=8c8468 nether_gold=985030 gold_ore=b0a060 redstone_ore=985858
    emerald_ore=5c9870 lapis_ore=546c9c diamond_ore=70a8a8 quartz_ore=8c5c54 ancient_debris=604238
    raw_iron=a8886c raw_copper=9c6c50 raw_gold=dcac30 coal_block=141414 gold_block|light_weighted=f6d040
    diamond=64e8e0 emerald=2ccc5c lapis=20448c netherite=443e40

    soul_(wall_)?torch|soul_(fire|lantern|campfire)=58d4dc copper_(wall_)?torch|copper_lantern=90dc78
    redstone_lamp=98643a redstone=b41c10 torchflower=d8843c sea_lantern=b0ccc4 jack_o=e09c34
    torch|lantern=ffd064 campfire=b06c30 ^fire$=f0902c glowstone=f4cc78 shroomlight=f4984c magma=a4481c
    ochre=f8f0c8 verdant=d8ecd4 pearlescent=f0e0ec end_rod=f0e8dc beacon=84dcd8 glow_lichen=7c9c88

    oxidized=54a484 weathered=6c9a70 exposed=a27e68 copper|lightning_rod=c06c50
    iron_(bars|chain)|^chain$=787c84 iron|heavy_weighted=d8d8d8 anvil|cauldron|hopper|heavy_core=48484c

    grass_block=6aa444 dirt_path=967c44 podzol=5e421c mycelium=70646a farmland=6a4628 coarse_dirt=7a583c
    dirt=886244 mud_brick|packed_mud=8e6c52 muddy=463c30 ^mud=3e3a3e clay=a0a6b4 gravel=84807e
    red_sand=bc6624 soul_s=503e32 sand=dccea0 snow=f6fafc pale_(hanging_)?moss=6e746a mossy=6e7a62
    moss=5c7830 bedrock=444444 crying=34106c obsidian=181226 blackstone=2e282e basalt=505056
    deepslate=505054 tuff=6c6e68 calcite=e0e2de dripstone=886c5c granite=986a58 diorite=bebebe andesite=888a8a
    amethyst=8c68c4 dark_prismarine=365c4c prismarine=64a498 purpur=aa7eaa end_stone=dce0a0
    end_portal_frame=5c7a64 quartz=ece6de red_nether=480c0e nether_brick=30181c netherrack=6c2c2c
    nether_wart=78100c warped_wart=147a7c crimson=902428 warped|nether_sprouts|twisting=1c8c7c weeping=88180c
    resin=d86420 sculk=0e2c36 terracotta=985e44 cobblestone=787878 smooth_stone=a0a0a0
    stone|furnace|smoker|dispenser|dropper|observer|piston|crafter|lever|repeater|comparator=7e7e7e
    brick=966254 bone=dcd8c0 sponge=c4c04c hay=b0901c honeycomb=e4962c bee_|beehive=c0a050 tnt=c8402c
    target=e0b0a0

    dandelion|sunflower|wildflowers=f0d430 poppy|rose_bush|red_tulip|red_mushroom=c42c28 orange_tulip=e88428
    blue_orchid=38a8e0 cornflower=5070dc allium|lilac=b884d4 wither_rose=2c2c1c eyeblossom=9c8c90
    pink_tulip|peony|pink_petals|spore_blossom|cactus_flower=e4a4c8 pitcher=6c94b4
    azure|white_tulip|daisy|lily_of=dce8d8 brown_mushroom=987254 mushroom_stem=ccc4b8 chorus=845c84
    dead_bush|leaf_litter|roots|cocoa=80582c dry_grass=bca870 wheat=b4a444 dried_kelp=34402c
    kelp|seagrass|sea_pickle=3c7c2c lily_pad=247c30 cactus=588430 sugar_cane=90bc60 ^bamboo(_sapling)?$=6c9424
    _stem=78a030 pumpkin=cc7c1c melon=709424 cave_vines=647428 vine=407c24 azalea|dripleaf=688c30
    grass|fern|bush|sapling|propagule|carrots|potatoes|beetroots=4a8a2e

    rail=8c7c64 cobweb|tripwire=e0e4e4 spawner|vault=2c3c4c ender_chest|enchanting|respawn|dragon=2c2440
    chest|barrel|shelf|table|loom|lectern|composter|ladder|scaffolding|note_block|jukebox|daylight=9c7440
    creaking=544844 brewing=7c6c58 bell=f4d050 conduit=a08c70 decorated_pot=8c5040 cake=f0dcc8 candle=e8d0a0
    egg=dcd8b8 frogspawn=6c6054 ghast=a8a0a0 wither_skeleton=343434 skull=c4c4c4 head=7c8c5c shulker=946894
    command_block=b48870 structure_block|jigsaw|test_=5c4c60 barrier|^light$|structure_void|air$=ffffff""")

DYED = ("wool|carpet|bed|(wall_)?banner|concrete(_powder)?|(glazed_)?terracotta|shulker_box|candle"
        "|stained_glass(_pane)?")
WOODEN = ("planks|slab|stairs|fence(_gate)?|(trap)?door|button|pressure_plate|.*sign|shelf|mosaic.*|block"
          "|log|wood|stem|hyphae")


def mixed(first: str, second: str) -> str:
    return bytes((a + b) // 2 for a, b in zip(bytes.fromhex(first), bytes.fromhex(second))).hex()


def color_of(name: str) -> str:
    """RRGGBB, or RRGGBBAA for a translucent block."""
    if match := re.fullmatch(f"({'|'.join(DYES)})_({DYED})", name):
        dye = DYES[match[1]]
        if match[2] == "terracotta":
            return mixed(dye, MATERIALS["terracotta"])
        return dye + "96" if "glass" in name else dye
    if match := re.fullmatch(f"({'|'.join(BARK)})_(log|wood|stem|hyphae)", name):
        return BARK[match[1]]
    if match := re.fullmatch(f"(?:stripped_|petrified_)?({'|'.join(PLANKS)})_({WOODEN})", name):
        return PLANKS[match[1]]
    if name.endswith("_leaves"):
        return LEAVES[name.removesuffix("_leaves")]
    if match := re.match(f"({'|'.join(CORALS)})_coral", name):
        return CORALS[match[1]]
    if match := re.fullmatch("deepslate_(.*_ore)", name):
        return mixed(color_of(match[1]), MATERIALS["deepslate"])
    for pattern, color in MATERIALS.items():
        if re.search(pattern, name):
            return color
    raise ValueError(f"{name} has no colour: add its material to colors.py")
